from planing.testing import parametrize_with_checks


@parametrize_with_checks("afterbody", examples=15)
def test_conforms(check):
    check()
