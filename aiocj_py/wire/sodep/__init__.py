"""Jolie's binary protocol, sodep: enough to call a Jolie service, and to be called by one."""

from aiocj_py.wire.sodep.client import Client
from aiocj_py.wire.sodep.server import Server
from aiocj_py.wire.sodep.wire import Message, ProtocolError, SodepFault, Tree

__all__ = ["Client", "Message", "ProtocolError", "Server", "SodepFault", "Tree"]
