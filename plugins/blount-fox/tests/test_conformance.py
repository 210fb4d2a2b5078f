from planing.testing import parametrize_with_checks


@parametrize_with_checks("blount-fox")
def test_conforms(check):
    check()
