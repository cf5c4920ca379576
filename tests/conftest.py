from contextlib import ExitStack

import pytest
from hypothesis import settings

from tests.support.running import REPO, ctwidgets_serve

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=50)
settings.load_profile("seeded")


def pytest_collection_modifyitems(items):
    # Browser tests go last: once Playwright runs its event loop, asyncio.run is refused.
    items.sort(key=lambda item: item.path.is_relative_to(REPO / "tests/browser"))


@pytest.fixture
def serve():
    """serve(folder, *arguments) runs `ctwidgets serve`: a Server with url, port, log and stop()."""
    with ExitStack() as servers:
        yield lambda *arguments, **options: servers.enter_context(
            ctwidgets_serve(*arguments, **options)
        )
