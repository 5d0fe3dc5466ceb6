"""The simulator's calls of real services."""

import runpy
import threading

import pytest

import aiocj_py as aiocj
from aiocj_py.ir.expressions import Long
from aiocj_py.wire.sodep import Server, SodepFault, Tree
from tests.support import rest_cases
from tests.support.examples import ROOT


def test_rest(tmp_path):
    assert rest_cases.mistakes("sim", tmp_path) == {}


def over_sodep(tmp_path, expression, answer, path=""):
    """What a call gives or how it fails, and the requests that the service got."""
    requests = []
    with Server(lambda message: requests.append(message) or answer(message.tree)) as server:
        (tmp_path / "p.ioc").write_text(
            f'include f from "socket://127.0.0.1:{server.port}{path}" with sodep\n'
            f"aioc()( out ) {{ try @A {{ out@A = {expression} }} catch ( e ) {{ out@A = e }} }}"
        )
        return aiocj.simulate(tmp_path / "p.ioc").result, requests


def test_named_arguments_are_the_request_and_the_reply_is_whole(tmp_path):
    call = "f( id: 5000000000, tags: [ 1, 2 ], one: [ 1 ], none: [], grid: [ [ 1 ], [ 2, 3 ] ], who: { name: null } )"
    result, (request,) = over_sodep(tmp_path, call, lambda tree: tree, "/!/Shop")
    grid = [{"_": 1}, {"_": [2, 3]}]
    assert request.tree == Tree.of(id=Long(5 * 10**9), tags=[1, 2], one=1, grid=grid, who={"name": None})
    assert request.resource == "/Shop"
    assert result == {"id": 5 * 10**9, "tags": [1, 2], "one": 1, "grid": [[1], [2, 3]], "who": {"name": None}}


def test_a_reply_with_a_root_and_children_acts_as_that_root(tmp_path):
    result, requests = over_sodep(tmp_path, "[ f( f( [ 1 ], 2 ) ) + 1, f().unit ]", lambda _: Tree.of(4, unit=b"kg"))
    assert [request.tree for request in requests] == [Tree.of(p=[{"_": 1}, 2]), Tree.of(p=4), Tree()]
    assert result == [5, "kg"]


def test_a_services_fault_carries_its_data(tmp_path):
    def refuse(_):
        raise SodepFault("NoFunds", Tree.of(short=3))

    fault, _ = over_sodep(tmp_path, "f()", refuse)
    assert (fault["kind"], fault["value"], "NoFunds" in fault["cause"]) == ("Call", {"short": 3}, True)


def test_a_service_that_does_not_answer_in_time(tmp_path):
    release = threading.Event()
    fault, _ = over_sodep(tmp_path, "f() within 0.05", lambda _: release.wait() and None)
    release.set()
    assert (fault["kind"], fault["cause"]) == ("Timeout", "the function f did not answer within 0.05 s")


def test_the_order_example_is_priced_by_its_real_catalogue(tmp_path):
    catalogue = runpy.run_path(str(ROOT / "examples/order/catalogue.py"))
    with catalogue["Server"](("127.0.0.1", 0), catalogue["Catalogue"]) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        source = (ROOT / "examples/order/order.ioc").read_text(encoding="utf-8")
        (path := tmp_path / "order.ioc").write_text(source.replace(":8741", f":{server.server_port}"))
        assert aiocj.simulate(path, input={"items": [{"id": "cup", "quantity": 2}]}).result["total"] == 24
        with pytest.raises(aiocj.RunFailure, match="HTTP status 404") as failure:
            aiocj.simulate(path, input={"items": [{"id": "a/sofa", "quantity": 1}]})
        server.shutdown()
    assert failure.value.record["value"] == {"error": "there is no product a/sofa"}
