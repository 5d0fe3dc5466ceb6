"""The rules and the environment, which all sessions share."""

from typing import Annotated

from fastapi import APIRouter, Path, Response
from pydantic import Field
from starlette.convertors import StringConvertor, register_url_convertor

from aiocj_py.control.client import ListedFile
from aiocj_py.control.rollout import Rollout
from aiocj_py.server import shapes
from aiocj_py.server.adaptation import Adaptation
from aiocj_py.server.answers import Json
from aiocj_py.server.routes import Body

_FILE_NAME = r"^[^/\\\x00-\x1f]+\.ioc$"
_LONGEST_NAME = 100


class _RuleFile(StringConvertor):
    """Any name but that of the route beside the files."""

    regex = "(?!check$)[^/]+"


register_url_convertor("rule_file", _RuleFile())


class Text(Body):
    source: str
    repair: bool = Field(False, description="Add the empty interactions that connect each sequence.")


class Draft(Text):
    name: str = Field("draft.ioc", max_length=_LONGEST_NAME)


class Addition(Text):
    percent: float | None = Field(None, ge=0, le=100, description="Offer it only to this share of the sessions.")
    new_sessions: bool = Field(False, description="Offer it only to sessions that start later.")


class Setting(Body):
    value: str


def add(routes: APIRouter, adaptation: Adaptation) -> None:
    @routes.get("/rules", response_model=shapes.Rules)
    async def list_rules() -> Response:
        """The answer is 409 if the program has no scopes, here and wherever rules or variables are read or changed."""
        return Json(shapes.Rules(files=list(map(_file, await adaptation.rules()))))

    @routes.post("/rules/check", response_model=shapes.Report)
    async def check_rules(draft: Draft) -> Response:
        """The errors and warnings of a rule file, given the program. It changes nothing."""
        return Json(await adaptation.check(draft.name, draft.source, repair=draft.repair))

    @routes.put("/rules/{name:rule_file}", response_model=shapes.Added, responses={422: {"model": shapes.Rejected}})
    async def add_rules(
        name: Annotated[str, Path(pattern=_FILE_NAME, max_length=_LONGEST_NAME, examples=["sale.ioc"])], file: Addition
    ) -> Response:
        """Adds a rule file, or replaces the one of that name. Every later scope entry sees it."""
        rollout = Rollout(file.percent, file.new_sessions)
        return Json(await adaptation.add(name, file.source, rollout, repair=file.repair))

    @routes.delete("/rules/{name:rule_file}", status_code=204)
    async def remove_rules(name: str) -> Response:
        """Entries that are under way finish as they began."""
        await adaptation.remove(name)
        return Response(status_code=204)

    @routes.get("/environment", response_model=shapes.Environment)
    async def get_environment() -> Response:
        """Rules read these as `E.NAME`."""
        return Json(shapes.Environment(variables=dict(sorted((await adaptation.variables()).items()))))

    @routes.put("/environment/{name:path}", status_code=204)
    async def set_variable(name: Annotated[str, Path(min_length=1)], setting: Setting) -> Response:
        """Every later scope entry sees it."""
        await adaptation.set(name, setting.value)
        return Response(status_code=204)

    @routes.delete("/environment/{name:path}", status_code=204)
    async def unset_variable(name: str) -> Response:
        """That makes it void."""
        await adaptation.unset(name)
        return Response(status_code=204)


def _file(file: ListedFile) -> shapes.RuleFile:
    return {
        "name": file.name,
        "state": file.state,
        "percent": file.rollout.percent,
        "new_sessions": file.rollout.new_sessions,
        "rules": [
            {
                "place": rule.place,
                "condition": rule.condition,
                "priority": rule.priority,
                "uses": rule.uses,
                "failures": rule.failures,
            }
            for rule in file.rules
        ],
    }
