"""Calls to a real, typed Jolie service."""

import json
from contextlib import ExitStack
from dataclasses import replace
from pathlib import Path
from zipfile import ZipFile

import pytest
from cryptography import x509
from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.serialization import pkcs12

from aiocj_py.engines.jolie import ports
from aiocj_py.engines.jolie.processes import JAVA_OPTIONS
from integration.support.deployments import Process

TYPED = ("sodep", "sodeps", "soap", "http", "jsonrpc")


@pytest.fixture(scope="module")
def till(toolchain, java, authority, tmp_path_factory):
    """By protocol."""
    folder = tmp_path_factory.mktemp("till")
    issued = authority.issue_cert("localhost")
    key = serialization.load_pem_private_key(issued.private_key_pem.bytes(), None)
    certificate = x509.load_pem_x509_certificate(issued.cert_chain_pems[0].bytes())
    locked = serialization.BestAvailableEncryption(b"password")
    (folder / "key.p12").write_bytes(pkcs12.serialize_key_and_certificates(b"key", key, certificate, None, locked))
    with ExitStack() as held:
        at = {name: f"socket://localhost:{ports.reserve(held)}" for name in (*TYPED, "xmlrpc", "front")}
        (folder / "ports.json").write_text(json.dumps(at))
        options = {"java_options": JAVA_OPTIONS, "jolie_options": ["--params", "ports.json"]}
        with Process(toolchain.command(Path(__file__).with_name("typed.ol"), **options), folder) as service:
            assert service.line() == "open"
            redirected = java.include(at.pop("front") + "/!/Till", "sodep")
            yield {name: java.include(address, name) for name, address in at.items()} | {"redirected": redirected}


@pytest.mark.parametrize("protocol", ["sodep", "soap", "http", "jsonrpc"])
def test_calls_overlap_from_the_first_and_keep_their_own_arguments(till, protocol):
    arguments = [(protocol, f"{number} <è&>" * 500) for number in range(8)]
    assert till[protocol].together("meet", arguments) == [{"p": list(each)} for each in arguments]


@pytest.mark.parametrize("protocol", ["http", "xmlrpc"])
def test_overlapping_calls_spare_the_one_xml_parser_and_send_the_same_tree(till, protocol):
    arguments = [(number, "", [1.5], {"a": [True, None], "b": []}, "x" * 20_000) for number in range(12)]
    alone = [till[protocol]("echo", *each) for each in arguments]
    for _ in range(5):
        assert till[protocol].together("echo", arguments) == alone


@pytest.mark.parametrize("protocol", ["Http", "XmlRpc"])
def test_jolie_still_has_one_xml_parser_for_all_connections(toolchain, protocol):
    """Once the factory keeps no parser, SharedParser.java can go."""
    with ZipFile(toolchain.jolie.home / "extensions" / f"{protocol.lower()}.jar") as jar:
        assert b"Ljavax/xml/parsers/DocumentBuilder;" in jar.read(f"jolie/net/{protocol}ProtocolFactory.class")


@pytest.mark.parametrize("protocol", [*TYPED, "redirected"])
def test_named_arguments_a_whole_reply_and_a_fault_with_data(till, protocol):
    items = [{"id": 7, "tags": ["a"]}, {"id": 12, "tags": []}]
    bill = till[protocol]("bill", name="Adà", items=items, express=True)
    assert repr(bill) == repr({"$": 5.0, "count": 2, "ids": [8, 13], "name": "Adà"})
    assert till[protocol]("nothing", a=1) is None
    fault = till[protocol].fault("bill", name="Ada", items=[])
    assert (fault.cause, fault.value) == ('the service answered with the fault Empty: {"name":"Ada"}', {"name": "Ada"})
    assert "the fault TypeMismatch" in till[protocol].fault("bill", nome="Ada").cause
    assert "absent" in till[protocol].fault("absent").cause


@pytest.mark.parametrize("protocol", ["sodep", "soap", "jsonrpc"])
def test_lists_among_positional_arguments(till, protocol):
    given = [[1, [2, 3]], {"a": [4, 5], "b": [6], "c": []}, None]
    assert till[protocol]("echo", *given[:2], None)["p"][::2] == given[::2]
    assert till[protocol]("echo", [1])["p"] == [1]
    assert till[protocol]("echo", given[1])["p"]["b"] == 6


def test_a_request_that_jolie_cannot_read_does_not_spoil_the_next(till):
    astray = replace(till["xmlrpc"], protocol="jsonrpc")
    for number in range(10):
        assert "HTTP status 500" in astray.fault("echo").cause
        assert till["xmlrpc"]("echo", number) == number


def test_lists_and_records_over_xmlrpc(till):
    given = {"a": [1, [2.5]], "b": {"c": True}}
    assert till["xmlrpc"]("echo", **given) == given
