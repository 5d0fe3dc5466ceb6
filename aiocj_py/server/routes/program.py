"""The route that describes what is served."""

from fastapi import APIRouter, Response

from aiocj_py.server import shapes
from aiocj_py.server.access import Access
from aiocj_py.server.adaptation import Adaptation
from aiocj_py.server.answers import Json
from aiocj_py.server.program import Served
from aiocj_py.server.registry import Registry


def add(routes: APIRouter, served: Served, registry: Registry, adaptation: Adaptation, access: Access) -> None:
    program = served.program.program if served.program else None

    @routes.get("/program", response_model=shapes.Program)
    async def get_program() -> Response:
        """The roles, the sources and the contracts of the scopes, with the roles and sources that rules brought."""
        sources = await adaptation.sources()
        with registry.lock:
            roles = list(registry.roles)
        description = shapes.Program(
            engine=served.engine,
            name=served.name,
            starter=served.program.starter if served.program else None,
            input=program.input.text if program and program.input else None,
            result=program.result.text if program and program.result else None,
            roles=roles,
            sources=[{"name": name, "text": text} for name, text in sources.items()],
            scopes=adaptation.contracts["scopes"],
            adaptable=adaptation.possible,
            traced=registry.traced,
            guarded=access.token is not None,
        )
        return Json(description)
