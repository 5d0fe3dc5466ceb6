"""Errors and warnings about sources: one record, which the terminal, JSON and editors all show."""

from aiocj_py.diagnostics.codes import Code, Severity
from aiocj_py.diagnostics.record import CompileError, Diagnostic, Edit, Fix, Label, apply_edits

__all__ = ["Code", "CompileError", "Diagnostic", "Edit", "Fix", "Label", "Severity", "apply_edits"]
