"""A mail server on loopback that wants a login, and prints what it gets as Python's own parser reads it.

Usage: mailserver.py starttls|tls|none CERTIFICATE KEY
"""
import asyncio
import email.policy
import json
import ssl
import sys

from aiosmtpd.smtp import SMTP, AuthResult

security, certificate, key = sys.argv[1:]
context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
context.load_cert_chain(certificate, key)


class Handler:
    async def handle_RCPT(self, server, session, envelope, address, options):
        if address.startswith("left@"):
            return "550 No such user"
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):
        mail = email.message_from_bytes(envelope.content, policy=email.policy.default)
        print("mail", json.dumps({
            "To": envelope.rcpt_tos,
            "Headers": mail.keys(),
            "Subject": mail["Subject"],
            "Body": mail.get_content(),
            "Encrypted": server.transport.get_extra_info("ssl_object") is not None,
            "LoggedIn": bool(session.authenticated),
        }), flush=True)
        return "250 OK"


def authenticate(server, session, envelope, mechanism, data):
    return AuthResult(success=(data.login, data.password) == (b"coilwatch", b"mail password"), handled=False)


def session():
    return SMTP(Handler(), hostname="localhost", authenticator=authenticate,
                tls_context=context if security == "starttls" else None, auth_require_tls=security == "starttls")


async def main():
    server = await asyncio.get_running_loop().create_server(session, "127.0.0.1", 0, ssl=context if security == "tls" else None)
    print("port", server.sockets[0].getsockname()[1], flush=True)
    await server.serve_forever()


asyncio.run(main())
