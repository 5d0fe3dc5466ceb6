"""The stable code of each kind of diagnostic. docs/diagnostics.md explains every one."""

from __future__ import annotations

from enum import StrEnum


class Severity(StrEnum):
    ERROR = "error"
    WARNING = "warning"


class Code(StrEnum):
    UNREADABLE_FILE = "unreadable-file"
    EMPTY_FILE = "empty-file"
    LIMIT = "limit"

    SYNTAX = "syntax"
    STRAY_CHARACTER = "stray-character"
    BAD_LITERAL = "bad-literal"

    SECOND_PROGRAM = "second-program"
    NO_ROLES = "no-roles"
    IDLE_STARTER = "idle-starter"
    SELF_INTERACTION = "self-interaction"
    UNKNOWN_FUNCTION = "unknown-function"
    BUILTIN_MISUSE = "builtin-misuse"
    CALL_IN_CONDITION = "call-in-condition"
    OUTSIDE_CONDITION = "outside-condition"
    DUPLICATE = "duplicate"
    BAD_ARGUMENTS = "bad-arguments"
    UNKNOWN_PROCEDURE = "unknown-procedure"
    RECURSIVE_PROCEDURE = "recursive-procedure"
    FOREIGN_ROLE = "foreign-role"
    BAD_ADDRESS = "bad-address"
    BAD_PROTOCOL = "bad-protocol"
    SHARED_ADDRESS = "shared-address"
    UNCONNECTED = "unconnected"

    UNBRACED_PARALLEL = "unbraced-parallel"
    UNSET_VARIABLE = "unset-variable"
    UNSET_BY_RULE = "unset-by-rule"
    RULE_NEVER_FITS = "rule-never-fits"
    UNUSED_DECLARATION = "unused-declaration"
    SUSPECT_TEXT = "suspect-text"
    REPEATED_KEY = "repeated-key"
    UNKNOWN_PROTOCOL = "unknown-protocol"

    @property
    def severity(self) -> Severity:
        return Severity.WARNING if self in _WARNINGS else Severity.ERROR


_WARNINGS = {
    Code.UNBRACED_PARALLEL,
    Code.UNSET_VARIABLE,
    Code.UNSET_BY_RULE,
    Code.RULE_NEVER_FITS,
    Code.UNUSED_DECLARATION,
    Code.SUSPECT_TEXT,
    Code.REPEATED_KEY,
    Code.UNKNOWN_PROTOCOL,
}
