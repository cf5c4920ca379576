"""Hands a Jupyter server's settings to its Voila extension.

Voila 0.5.8 ignores them, and reads only files of this name on Jupyter's configuration path.
This one is read first, so a user's own voila.py or voila.json still has the last word.
"""

from jupyter_server.serverapp import ServerApp
from traitlets.config import Application

c = get_config()  # type: ignore[name-defined]  # noqa: F821
if Application.initialized() and isinstance(server := Application.instance(), ServerApp):
    c.VoilaConfiguration.update(server.config.VoilaConfiguration)
