"""One kernel for each open page: how many there may be, when they end, and what they are told."""

import json
import sys
from typing import Any

from jupyter_client.kernelspec import KernelSpec, KernelSpecManager
from jupyter_server.services.kernels.connection.base import (
    deserialize_binary_message,
    deserialize_msg_from_ws_v1,
)
from jupyter_server.services.kernels.connection.channels import ZMQChannelsWebsocketConnection
from jupyter_server.services.kernels.kernelmanager import AsyncMappingKernelManager
from tornado.web import HTTPError
from traitlets import Integer
from traitlets.config import Config
from voila.tornado.execution_request_handler import ExecutionRequestHandler


def configure(config: Config, max_pages: int) -> None:
    config.VoilaConfiguration.multi_kernel_manager_class = PageKernels
    config.VoilaConfiguration.kernel_spec_manager_class = ThisPython
    config.PageKernels.max_pages = max_pages


class Full(HTTPError):
    STATUS = 503

    def __init__(self) -> None:
        super().__init__(self.STATUS)


class ThisPython(KernelSpecManager):
    """Offers only the Python that ctwidgets is installed in, whatever else the user has."""

    def get_kernel_spec(self, kernel_name: str) -> KernelSpec:
        command = [sys.executable, "-m", "ipykernel_launcher", "-f", "{connection_file}"]
        options = ["--HistoryManager.enabled=False", "--IPKernelApp.capture_fd_output=False"]
        return KernelSpec(argv=command + options, display_name="Python", language="python")

    def get_all_specs(self) -> dict[str, Any]:
        return {"python3": {"spec": self.get_kernel_spec("python3").to_dict()}}


class PageKernels(AsyncMappingKernelManager):
    max_pages = Integer(config=True)

    async def close_page(self, kernel_id: str) -> None:
        if kernel_id in self and not self.get_kernel(kernel_id).shutting_down:
            await self.shutdown_kernel(kernel_id, now=True)


class WidgetsOnlyConnection(ZMQChannelsWebsocketConnection):
    pass
