"""Calling a REST service. Import this only to make a call: its HTTP library is slow to load."""

from aiocj_py.wire.rest.client import RestClient
from aiocj_py.wire.rest.messages import HttpRequest, request_for

__all__ = ["HttpRequest", "RestClient", "request_for"]
