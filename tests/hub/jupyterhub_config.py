"""A JupyterHub on loopback that keeps all its state in the folder that it is started in."""

import os
import subprocess
import sys
from pathlib import Path

c = get_config()  # noqa: F821
here = Path.cwd()

# What the course needs of a hub.


def give_lessons(spawner):
    subprocess.run(
        [sys.executable, "-m", "ctwidgets", "copy", f"{spawner.home_dir}/lessons"], check=True
    )


c.Spawner.pre_spawn_hook = give_lessons
c.Spawner.default_url = "/voila/render/lessons/index.ipynb"
c.Spawner.environment = {"JUPYTER_CONFIG_PATH": str(Path(__file__).parents[2] / "binder")}

# For this test only: one password, and every server runs as whoever runs the hub.

public, hub, proxy = (f"http://127.0.0.1:{port}" for port in os.environ["PORTS"].split())
c.JupyterHub.bind_url = f"{public}/"
c.JupyterHub.hub_bind_url = hub
c.ConfigurableHTTPProxy.api_url = proxy
c.ConfigurableHTTPProxy.command = [str(Path(sys.executable).with_name("configurable-http-proxy"))]
c.JupyterHub.authenticator_class = "shared-password"
c.SharedPasswordAuthenticator.user_password = os.environ["PASSWORD"]
c.Authenticator.allowed_users = {"one", "two"}
c.Authenticator.allow_all = False
c.JupyterHub.spawner_class = "simple"
c.SimpleLocalProcessSpawner.home_dir_template = f"{here}/homes/{{username}}"
c.Spawner.cmd = [sys.executable, "-m", "jupyterhub.singleuser"]
c.Spawner.args = ["--allow-root"]
c.Spawner.http_timeout = 120
