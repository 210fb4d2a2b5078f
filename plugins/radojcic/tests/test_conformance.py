from planing.testing import parametrize_with_checks


@parametrize_with_checks("radojcic", examples=20)
def test_conforms(check):
    check()
