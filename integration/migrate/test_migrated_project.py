"""An old project, migrated, and run on plain Jolie with its own service."""

import re
from contextlib import ExitStack

from aiocj_py.engines.jolie import ports
from aiocj_py.engines.jolie.processes import JAVA_OPTIONS
from integration.support.deployments import Deployment, Process, aiocj, eventually
from tests.support.examples import ROOT
from tests.support.old_projects import lay_out, store

PROGRAM = """\
include quote from "socket://localhost:%d"
preamble { starter: Client }
aioc {
  scope @Shop { offer@Shop = quote( "tea", 2 ) } prop { N.name = "price" };
  r@Client = show( "waiting" );
  price: Shop( offer ) -> Client( offer );
  r@Client = show( offer )
}
"""
RULE = """\
rule {
  include quote from "socket://localhost:%d"
  on { N.name == "price" and E.lang == "it" }
  do { offer@Shop = quote( "tè", 3 ) }
}
"""
SERVICE = """\
include "console.iol"
include "../common/prices.iol"
execution { concurrent }
inputPort In { Location: "socket://localhost:%d" Protocol: soap Interfaces: Prices }
outputPort Tax { RequestResponse: rate }
embedded { Jolie: "parts/tax.ol" in Tax }
main { quote( request )( text ) { rate@Tax()( rate ); text = request.p[ 0 ] + ": " + request.p[ 1 ] * rate + " €" } }
"""
TAX = """\
execution { concurrent }
inputPort In { Location: "local" RequestResponse: rate }
main { rate()( 4 ) }
"""
PRICES = "type Order: void { .p*: any } interface Prices { RequestResponse: quote( Order )( string ) }"


def test_it_runs_with_its_service_its_rule_and_its_variables(toolchain, tmp_path):
    with ExitStack() as stack:
        port = ports.reserve(stack)
        files = {
            "shop.ioc": PROGRAM % port,
            "a/french.ioc": 'rule { on { E.lang == "fr" } do { offer@Shop = "rien" } }',
            "b/italian.ioc": (RULE % port).replace("\n", "\r\n").encode("cp1252"),
            "Prices.ol": (SERVICE % port).encode("cp1252"),
            "parts/tax.ol": TAX,
            "service_launcher.sh": 'services=("Prices.ol")',
            "environment/environmentVariables.xml": store("root", lang="it"),
        }
        lay_out(tmp_path, {f"old/{name}": text for name, text in files.items()} | {"common/prices.iol": PRICES})
        report = aiocj(tmp_path, "migrate", "old", "-o", "new").stdout
        (tmp_path / "common/prices.iol").unlink()
        command = re.search(r"^  aiocj (run .*)", report, re.MULTILINE)[1].split()
        assert aiocj(tmp_path, *command, "--engine", "jolie").stdout == "Client: waiting\nClient: tè: 12 €\n"

        stack.enter_context(Process(toolchain.command("Prices.ol", java_options=JAVA_OPTIONS), tmp_path / "new"))
        eventually(lambda: ports.refusal(port))
        deployment = stack.enter_context(Deployment(toolchain, tmp_path / "new"))
        deployment.start(*(name for name in deployment.services if name != "Client")).await_listening()
        client = deployment.start("Client")["Client"]
        assert (client.wait(), client.output) == (0, ["Client: waiting", "Client: tè: 12 €"]), client.errors

        # The manual's way for a user's service to read the environment.
        manual = (ROOT / "docs/migrating.md").read_text(encoding="utf-8")
        reader = re.search(r"```jolie\n(.*?)```", manual, re.DOTALL)[1]
        (tmp_path / "new/reader.ol").write_text(reader.replace("9048", str(deployment.port("environment"))))
        assert stack.enter_context(Process(toolchain.command("reader.ol"), tmp_path / "new")).line() == "it"
