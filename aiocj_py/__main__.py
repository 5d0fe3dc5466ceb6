"""`python -m aiocj_py` is `aiocj`."""

from aiocj_py.cli import main

main()
