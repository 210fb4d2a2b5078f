from planing.testing import parametrize_with_checks


@parametrize_with_checks("spray", examples=15)
def test_conforms(check):
    check()
