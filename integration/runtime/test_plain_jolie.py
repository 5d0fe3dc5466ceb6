"""Roles beside other Jolie programs, with no Python between them."""

import pytest

from aiocj_py.engines.jolie.processes import JAVA_OPTIONS
from integration.deployment.test_formats import old_aiocj  # noqa: F401
from integration.support.deployments import Deployment, Process, built, write

SERVED = """aioc( order )( receipt ) {
  ask: Shop( order ) -> Bank( order );
  tell: Bank( { each: order.total / #order.items, of: order.items } ) -> Shop( receipt )
}"""
CLIENT = """from console import Console
service Main {
  embed Console as Console
  outputPort Shop { location: "socket://localhost:%d" protocol: sodep RequestResponse: start }
  define order {
    scope( calling ) {
      install(
        Failed => println@Console( calling.Failed.place + " " + calling.Failed.cause )(),
        Refused => println@Console( "refused" )()
      )
      start@Shop( request )( receipt )
      println@Console( receipt.each + " for " + receipt.of[ 1 ] )()
    }
  }
  main {
    request.total = 12
    order
    request.secret = args[ 0 ]
    order
    request.items[ 0 ] = "tea"
    request.items[ 1 ] = "cake"
    order
  }
}"""


def test_a_client_calls_start(toolchain, tmp_path):
    write(tmp_path, main=SERVED)
    with built(toolchain, tmp_path, "main.ioc") as system:
        system.start().await_up()
        (tmp_path / "client.ol").write_text(CLIENT % system.port("Shop"))
        command = toolchain.command("client.ol", java_options=JAVA_OPTIONS, arguments=[system.secret])
        with Process(command, tmp_path) as client:
            assert client.wait() == 0
        assert client.output == ["refused", "main.ioc:3 division by zero (ArithmeticException)", "6 for cake"], (
            client.errors
        )


@pytest.mark.parametrize(("older", "newer"), ["AB", "BA"])
def test_a_role_of_protocol_1_and_one_of_today_refuse_each_other(toolchain, tmp_path, old_aiocj, older, newer):  # noqa: F811
    write(tmp_path, main='aioc { m: A( "hello" ) -> B( x ); _@B = show( x ) }')
    old_aiocj("build", "main.ioc", "--role", older, "-o", "older")
    with (
        Deployment(toolchain, tmp_path / "older", {"AIOCJ_SECRET": "shared"}) as old,
        built(toolchain, tmp_path, "main.ioc", "--role", newer, env=old.env) as new,
    ):
        for role in old.start()[older], new.start()[newer]:
            assert role.wait() == 1
            assert "versions of aiocj that cannot talk to each other" in role.errors
