"""Moves a project of the original AIOCJ: survey it, repair its sources, carry its services, build, and report."""
