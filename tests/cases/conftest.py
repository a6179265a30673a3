"""The cube house, ready to be changed and written again."""

import tomllib

import pytest

from cases.examples.catalogue import EXAMPLES


@pytest.fixture(scope="session")
def house_text():
    return (EXAMPLES / "cube-house" / "house.toml").read_text(encoding="utf-8")


@pytest.fixture
def house(house_text):
    return tomllib.loads(house_text)


@pytest.fixture
def write(tmp_path):
    def written(name, content, encoding="utf-8"):
        (tmp_path / name).write_bytes(content.encode(encoding) if isinstance(content, str) else content)
        return tmp_path / name

    return written
