"""Listening on an address, and saying who can reach it."""

import errno
import socket
from ipaddress import ip_address

import psutil
from tornado.netutil import bind_sockets


def listen(ip: str, port: int) -> list[socket.socket]:
    """Open the port, or raise an OSError whose text says what to change."""
    try:
        return bind_sockets(port, ip)
    except OSError as error:
        # Never move to another port unasked: browsers keep saved answers by address.
        reasons = {
            errno.EADDRINUSE: f"port {port} is in use. Stop what uses it, or choose another --port",
            errno.EACCES: f"you may not use port {port}. Choose a --port above 1023",
            errno.EADDRNOTAVAIL: f"{ip} is not an address of this computer. Choose another --ip",
        }
        fallback = f"cannot listen on {ip}, port {port}: {error.strerror}"
        raise OSError(reasons.get(error.errno or 0, fallback)) from None


def url(ip: str, port: int, base_url: str) -> str:
    """The address at which a browser on this computer finds the server."""
    host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(ip, ip)
    return f"http://[{host}]:{port}{base_url}" if ":" in host else f"http://{host}:{port}{base_url}"


def audience_notice(ip: str, port: int, base_url: str) -> str:
    """Who can open the lessons, and at which addresses."""
    address = ip_address(ip)
    if address.is_loopback:
        return "Only this computer can reach it."
    hosts = _network_addresses(address.version) if address.is_unspecified else [ip]
    return "\n".join(
        [
            "Anyone who can reach this computer over the network can now open these lessons,",
            "with no password and no encryption. They cannot run code or read other files.",
            "Give them one of these addresses:" if hosts else "It has no network address yet.",
            *(f"    {url(host, port, base_url)}" for host in hosts),
        ]
    )


def _network_addresses(version: int) -> list[str]:
    family = socket.AF_INET if version == 4 else socket.AF_INET6
    entries = [entry for card in psutil.net_if_addrs().values() for entry in card]
    addresses = [ip_address(entry.address) for entry in entries if entry.family == family]
    return [str(each) for each in addresses if not (each.is_loopback or each.is_link_local)]
