import hashlib
import http.server
import io
import os
import threading
import zipfile

import pytest
from typer.testing import CliRunner

from aiocj_py.errors import AiocjError
from aiocj_py.toolchain import installer
from aiocj_py.toolchain.finding import ToolchainError, find_toolchain
from aiocj_py.toolchain.java import find_java
from aiocj_py.toolchain.jolie import find_jolie, user_jolie_home


@pytest.fixture(autouse=True)
def bare_machine(tmp_path, monkeypatch):
    for name in ("JOLIE_HOME", "JAVA_HOME"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("PATH", str(tmp_path / "bin"))
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path / "user data"))
    monkeypatch.setenv("DOCKER_HOST", f"unix://{tmp_path}/none")
    monkeypatch.setenv("no_proxy", "*")
    monkeypatch.setattr("aiocj_py.toolchain.jolie.INSTALLER_DEFAULT", tmp_path / "default")
    monkeypatch.setattr("aiocj_py.toolchain.java.USUAL_JAVA_HOMES", (f"{tmp_path}/jvm/*",))
    monkeypatch.setattr(installer, "URL", (tmp_path / "nothing").as_uri())


def archive(files):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as zipped:
        for name, content in files.items():
            zipped.writestr(name, content)
    return buffer.getvalue()


def jolie_files(version="1.13.4"):
    properties = {"META-INF/maven/org.jolie-lang/jolie/pom.properties": f"version={version}\n"}
    return {"jolie.jar": archive(properties), "lib/libjolie.jar": b""}


def script(path, text=""):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f"#!/bin/sh\n{text}\n")
    path.chmod(0o755)
    return path


def jolie(home, version="1.13.4"):
    (home / "lib").mkdir(parents=True)
    for name, content in jolie_files(version).items():
        (home / name).write_bytes(content)
    return home


def java(home, version):
    script(home / "bin" / "java", "exit 1")
    (home / "release").write_text(f'IMPLEMENTOR="x"\nJAVA_VERSION="{version}"\n')
    return home


def test_the_order_in_which_jolie_is_found(tmp_path, monkeypatch):
    default = jolie(tmp_path / "default")
    with pytest.raises(ToolchainError, match="aiocj doctor --install"):
        find_toolchain()  # the installer's default counts only once its launcher is on the PATH
    assert jolie(user_jolie_home()) == find_jolie().found.home
    script(tmp_path / "bin" / "jolie", "java -cp $JOLIE_HOME/jolie.jar jolie.Jolie")
    assert find_jolie().found.home == default
    monkeypatch.setenv("JOLIE_HOME", str(jolie(tmp_path / "named")))
    assert find_jolie().found.home == tmp_path / "named"


def test_a_launcher_that_is_a_link(tmp_path):
    (tmp_path / "bin").mkdir()
    (tmp_path / "bin" / "jolie").symlink_to(script(jolie(tmp_path / "opt") / "bin" / "jolie"))
    assert find_jolie().found.home == tmp_path / "opt"


def test_a_wrapper_names_both_jolie_and_java(tmp_path):
    home, jdk = jolie(tmp_path / "the cellar" / "libexec"), java(tmp_path / "the jdk", "23.0.1")
    script(tmp_path / "bin" / "jolie", f'JOLIE_HOME="${{JOLIE_HOME:-{home}}}" JAVA_HOME="${{JAVA_HOME:-{jdk}}}" exec x')
    found = find_toolchain()
    assert (found.jolie.home, found.java.home) == (home, jdk)
    command = found.command("A.ol", java_options=["-Xmx1g"])
    assert (command[0], command[-1]) == (str(jdk / "bin" / "java"), "A.ol")
    assert command.index("-Xmx1g") < command.index("jolie.Jolie") < command.index("-i")
    assert os.path.realpath(command[command.index("-i") + 1]) == str(home / "include")


@pytest.mark.parametrize(
    ("version", "message"),
    [("1.9.1", "1.9.1 in .* is too old"), ("1.13.2", "too old: 1.13.3 or newer"), (None, "holds no Jolie")],
)
def test_an_unusable_jolie_is_named(tmp_path, monkeypatch, version, message):
    monkeypatch.setenv("JOLIE_HOME", str(jolie(tmp_path / "j", version) if version else tmp_path))
    with pytest.raises(ToolchainError, match=message):
        find_toolchain()


@pytest.mark.parametrize(
    ("version", "is_newer"), [("1.13.3", False), ("1.13.4-rc2", False), ("1.13.10", True), ("1.14.0-git", True)]
)
def test_a_newer_jolie_is_used_with_a_warning(tmp_path, version, is_newer):
    jolie(user_jolie_home(), version)
    java(tmp_path, "21")
    result = doctor()
    assert result.exit_code == 0
    assert (f"Jolie {version} is newer than 1.13.4" in result.output) == is_newer


def test_an_old_java_is_passed_over(tmp_path, monkeypatch):
    jolie(user_jolie_home())
    monkeypatch.setenv("JAVA_HOME", str(java(tmp_path / "eight", "1.8.0_402")))
    java(tmp_path, "17.0.15")
    with pytest.raises(ToolchainError, match=r"1\.8\.0_402 .* too old.* 17\.0\.15 .* too old.* Install Java 21"):
        find_toolchain()
    java(tmp_path / "jvm" / "jdk-21", "21")
    assert find_toolchain().java.major == 21


def test_a_shim_is_asked_for_its_version(tmp_path):
    script(tmp_path / "bin" / "java", "echo 'openjdk version \"22.0.2\" 2024-07-16' >&2")
    assert find_java().found.version == "22.0.2"


@pytest.fixture
def served(monkeypatch):
    """An installer of the official one's layout, on a local server."""
    files = {f"dist/jolie/{name}": content for name, content in jolie_files().items()}
    genuine = archive({"dist.zip": archive(files | {"dist/launchers/unix/jolie": "#!/bin/sh\n"})})
    reply = {"status": 200, "body": genuine, "length": len(genuine)}

    class Handler(http.server.BaseHTTPRequestHandler):
        def do_GET(self):
            self.send_response(reply["status"])
            self.send_header("Content-Length", str(reply["length"]))
            self.end_headers()
            self.wfile.write(reply["body"])

        def log_message(self, *_):
            pass

    with http.server.HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        monkeypatch.setattr(installer, "URL", f"http://127.0.0.1:{server.server_port}/jolie.jar")
        monkeypatch.setattr(installer, "SHA256", hashlib.sha256(genuine).hexdigest())
        yield reply
        server.shutdown()


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"body": b"evil", "length": 4}, "wrong checksum"),
        ({"status": 404}, "cannot download .*404"),
        ({"body": b"PK"}, "cut short"),
    ],
)
def test_a_bad_download_leaves_nothing(served, change, message):
    served.update(change)
    with pytest.raises(AiocjError, match=message):
        installer.install_jolie(user_jolie_home(), lambda *_: None)
    assert list(user_jolie_home().parent.iterdir()) == []


def doctor(*flags):
    import typer

    from aiocj_py.cli.doctor import command

    app = typer.Typer()
    app.command()(command)
    return CliRunner().invoke(app, flags)


def test_doctor_says_what_is_missing_and_installs_jolie(tmp_path, served):
    java(tmp_path, "17.0.15")
    before = doctor()
    assert before.exit_code == 1
    for words in ("17.0.15", "too old", "aiocj doctor --install", "no engine answers"):
        assert words in before.output
    java(tmp_path / "jvm" / "jdk", "25.0.3")
    after = doctor("--install")
    assert after.exit_code == 0, after.output
    assert "25.0.3" in after.output
    assert find_toolchain().jolie.home == user_jolie_home()
    assert os.access(user_jolie_home() / "bin" / "jolie", os.X_OK)
    served["status"] = 500
    assert "already" in doctor("--install").output
