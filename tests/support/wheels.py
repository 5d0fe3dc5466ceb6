"""The package as a user gets it: an sdist, a wheel made from that, and a new environment far from the checkout."""

import shutil
import subprocess
import sys
import venv
from importlib.metadata import distribution, distributions

from packaging.requirements import Requirement

from tests.support.examples import ROOT
from tests.support.manual import readme_example


def run(*command, **options):
    result = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, encoding="utf-8", **options)
    assert result.returncode == 0, result.stdout + result.stderr
    return result


def install(folder):
    """Gives the new environment's `bin`. It has only what the wheel says it needs, linked from ours, so no network."""
    run(sys.executable, "-m", "build", "--no-isolation", "--outdir", folder / "dist", ROOT)
    (wheel,) = folder.glob("dist/*.whl")
    home = folder / "an environment"
    venv.create(home, symlinks=True)
    (packages,) = home.glob("lib/python*/site-packages")
    run(sys.executable, "-m", "pip", "--python", home / "bin/python", "install", "--no-index", "--no-deps", wheel)
    _link_needs(*distributions(name="aiocj", path=[str(packages)]), packages)
    return home / "bin"


def _link_needs(needy, packages):
    for need in map(Requirement, needy.requires or ()):
        if need.marker is None or need.marker.evaluate({"extra": ""}):
            found = distribution(need.name)
            assert need.specifier.contains(found.version, prereleases=True), need
            for top in {file.parts[0] for file in found.files} - {"..", "__pycache__"}:
                if not (packages / top).exists():
                    (packages / top).symlink_to(found.locate_file(top))
            _link_needs(found, packages)


def run_readme_example(scripts, folder, *flags, env=None):
    """Gives its standard error."""
    arguments, output = readme_example()
    shutil.copytree(ROOT / "examples", folder / "examples")
    result = run(scripts / "aiocj", *arguments, *flags, cwd=folder, env=env, timeout=180)
    assert result.stdout.splitlines() == output
    return result.stderr
