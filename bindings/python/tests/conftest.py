import pytest


def pytest_configure(config: pytest.Config) -> None:
    """A test must expect each warning that it causes."""
    config.addinivalue_line("filterwarnings", "error")
