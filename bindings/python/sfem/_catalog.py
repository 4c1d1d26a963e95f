"""What this build of the library offers."""

from ._convert import decode
from ._library import LIBRARY, names

VERSION = decode(LIBRARY["sfem_version"]())


def methods() -> tuple[str, ...]:
    """The methods of `Problem.run`."""
    return names("sfem_method_name")


def families() -> dict[str, tuple[str, ...]]:
    """The parameters that each family of distributions accepts."""
    return {
        family: names("sfem_distribution_family_parameter", family.encode())
        for family in names("sfem_distribution_family_name")
    }


def correlation_models() -> tuple[str, ...]:
    return names("sfem_correlation_model_name")


def field_methods() -> tuple[str, ...]:
    return names("sfem_field_method_name")
