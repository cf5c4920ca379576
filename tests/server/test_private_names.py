"""Every private name of a dependency that the server leans on. All are Voila's.

If this fails, a new Voila has moved one: mend the place named, or keep the upper bound below it.
"""

import inspect

import pytest
from voila.handler import VoilaHandler
from voila.notebook_renderer import NotebookRenderer
from voila.tornado.execution_request_handler import ExecutionRequestHandler


@pytest.mark.parametrize(
    ("ours", "theirs", "text"),
    [
        ("kernels.py", VoilaHandler, "ExecutionRequestHandler._execution_data[kernel_id] ="),
        ("handlers.py", ExecutionRequestHandler, "self._executor = executor ="),
        # The template reads the kernel's id as kernel_start.keywords.kernel_id.
        ("index.html.j2", NotebookRenderer, "partial( self._jinja_kernel_start, kernel_id="),
        ("index.html.j2", NotebookRenderer, '"kernel_start": inner_kernel_start'),
    ],
)
def test_voila_still_has_the_private_name(ours, theirs, text):
    assert text in " ".join(inspect.getsource(theirs).split()), f"{ours} depends on it"
