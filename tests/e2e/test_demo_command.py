import signal
import socket
import subprocess

import psutil
import pytest

from demo.client import HOST, wait_for

from .demo_process import demo_command, free_port


def refusal(folder, port, *options):
    result = subprocess.run(
        demo_command(folder, port, *options), capture_output=True, text=True, timeout=60
    )
    assert result.returncode != 0
    assert "Traceback" not in result.stderr
    return result.stderr


def requested(demo):
    runs = demo.api.ask("appliance_planner.get_plan")["runs"]
    return {run["appliance"] for run in runs}


@pytest.mark.parametrize("stop_signal", [signal.SIGTERM, signal.SIGINT])
def test_it_stops_cleanly_and_resumes_on_another_port(demo, stop_signal):
    before = requested(demo)
    assert len(before) == 3

    assert demo.stop(stop_signal) == 0
    assert not (demo.folder / "token").exists()
    demo.use_port(free_port())
    demo.start()

    assert requested(demo) == before
    assert demo.output.count("Generating four weeks") == 1
    assert "Traceback" not in demo.output


def test_it_has_sockets_on_loopback_only(demo):
    sockets = psutil.Process(demo.pid).net_connections()
    assert {each.laddr.ip for each in sockets} == {HOST}


def test_a_folder_in_use_is_refused(demo):
    assert "already running" in refusal(demo.folder, free_port())
    assert (demo.folder / "token").read_text() == demo.api.token


def test_a_killed_first_start_is_begun_again(new_demo):
    new_demo.launch()
    wait_for("the set-up to begin", lambda: "Setting up Appliance" in new_demo.output)
    new_demo.kill()
    new_demo.start()

    assert len(requested(new_demo)) == 3


def test_a_taken_port_is_named(tmp_path):
    with socket.create_server((HOST, 0)) as server:
        port = server.getsockname()[1]
        assert f"Cannot listen on port {port}" in refusal(tmp_path, port)


def test_a_source_without_the_integration_is_named(tmp_path):
    error = refusal(tmp_path / "config", free_port(), "--source", tmp_path)
    assert f"manifest.json in {tmp_path}" in error


def test_another_home_assistant_is_left_alone(tmp_path):
    (tmp_path / "configuration.yaml").write_text("default_config:")

    assert "not a demo" in refusal(tmp_path, free_port())
    assert [path.name for path in tmp_path.iterdir()] == ["configuration.yaml"]
