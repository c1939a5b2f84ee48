access:
  tls: {certificate: missing.pem, key: missing.pem} # ! cannot use the certificate and key
  base_path: /a b # ! not a plain path
  trusted_proxies:
    - proxy.example.test # ! not an IP address or a network
    - 0.0.0.0/0 # ! would let anyone claim any address
  oidc:
    issuer: http://login.example.test # ! must be an https:// address
    client_id: coilwatch
    groups:
      - {group: it, role: admin, locations: [Hall A]} # ! cannot be limited to locations
      - {group: staff, role: veiwer} # ! viewer
