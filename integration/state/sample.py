"""Leaves a state with an open session, as the frozen sample has: `python -m integration.state.sample FOLDER`."""

import shutil
import sys
import tempfile
from pathlib import Path

from integration.state.systems import Served, ask
from integration.support.deployments import eventually

FROZEN = Path(__file__).parents[2] / "tests" / "formats" / "1" / "jolie"
GUIDED = """rule { newRoles: Guide on { N.leg == 20 } do {
  ask: Agent( leg ) -> Guide( leg );
  fare@Guide = leg + int( getInput( "Fare?" ) within 4000000000 );
  tell: Guide( fare ) -> Airline( fare );
  quote: Airline( fare ) -> Agent( fare )
} }"""
SALE = 'rule { on { N.leg == 0 and E.season == "Fall" and E.town == "Forlì" } do { fare@Agent = 7 } }'


def serve(folder, state):
    shutil.copy(FROZEN / "trip.ioc", folder)
    return Served(folder, state, "trip.ioc", "--env", "season=Spring", "--env", "town=Forlì").start()


def leave_open(folder, state):
    """The session is in the 20th turn of a loop, at a prompt of a new role, whose rule has been removed since."""
    with serve(folder, state) as system:
        ask(system, "PUT", "/rules/guided.ioc", source=GUIDED)
        ask(system, "PUT", "/rules/sale.ioc", source=SALE)
        ask(system, "PUT", "/environment/season", value="Fall")
        ask(system, "POST", "/sessions?wait=120", id="ended", input=[1])
        ask(system, "POST", "/sessions", id="open", input=list(range(1, 22)))
        eventually(lambda: ask(system, "GET", "/sessions/open?wait=120")["prompts"])
        ask(system, "DELETE", "/rules/guided.ioc")
        system.kill(*system.pids())


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        leave_open(Path(temporary), Path(sys.argv[1]).resolve())
