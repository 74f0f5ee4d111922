"""Installs conda-forge's Python for Windows into a folder: windows_python.py FOLDER VERSION."""

import asyncio
import sys

from rattler import Subdir, install, solve


async def main(folder: str, version: str) -> None:
    records = await solve(["conda-forge"], [f"python {version}.*"], platforms=["win-64", "noarch"])
    await install(records, folder, platform=Subdir("win-64"), show_progress=False)


asyncio.run(main(*sys.argv[1:]))
