# packaging/dist.sh sets the variables.
name: coilwatch
arch: ${DEB_PROCESSOR}
version: ${DEB_VERSION}
version_schema: none
section: net
priority: optional
maintainer: The Coilwatch project
description: |-
  Web SCADA for Modbus equipment
  Coilwatch polls air conditioners, PLCs and meters, keeps every reading,
  raises alarms, shows live pages and writes setpoints.
depends: [adduser]
recommends: [ca-certificates]
contents:
  - {src: "${BINARY}", expand: true, dst: /usr/bin/coilwatch, file_info: {mode: 0755}}
  - {src: packaging/deb/coilwatch.service, dst: /usr/lib/systemd/system/coilwatch.service, file_info: {mode: 0644}}
  # Outside /etc/coilwatch, where the service could replace it.
  - {src: packaging/deb/environment, dst: /etc/default/coilwatch, type: config|noreplace, file_info: {mode: 0600}}
  - {src: docs/*.md, dst: /usr/share/doc/coilwatch/, file_info: {mode: 0644}}
scripts:
  postinstall: packaging/deb/postinst
  preremove: packaging/deb/prerm
  postremove: packaging/deb/postrm
