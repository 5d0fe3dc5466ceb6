import pytest

from aiocj_py.ir.address import Address, RestAddress


@pytest.mark.parametrize("path", ["", "/", "/ok?key=1", "?key=1&b=%20"])
def test_an_address_keeps_its_path_and_query(path):
    assert str(Address.parse(f" Shop:80{path} ")) == f"socket://shop:80{path}"


@pytest.mark.parametrize(
    ("text", "meaning", "names"),
    [
        ("GET http://Shop:8080/products/{id}", "GET http://shop:8080/products/{id}", ("id",)),
        ("post  HTTPS://shop", "POST https://shop:443/", ()),
        ("DELETE http://[::1]?a={b}&c[0]={b}{a}", "DELETE http://[::1]:80/?a={b}&c[0]={b}{a}", ("b", "a")),
        ("PUT http://shop/caffè%20", "PUT http://shop:80/caff%C3%A8%20", ()),
    ],
)
def test_a_rest_address(text, meaning, names):
    address = RestAddress.parse(text)
    assert (str(address), address.names) == (meaning, names)
    assert Address.of_service(text, "rest") == address.server


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("http://shop/a", "starts with one of GET"),
        ("GET shop:80", "starts with http://"),
        ("GET http://{host}/a", "before its path"),
        ("GET http://me:secret@shop/a", "no user name"),
        ("GET http://shop:0/a", "a port is"),
        ("GET http://shop/{a", "braces"),
        ("GET http://shop/{}", "braces"),
        ("GET http://shop/a b", "write ' ' as %20"),
        ("GET http://shop/a\r\nb", "as %0D"),
        ("GET http://shop/a#b", "as %23"),
        ("GET http://shop/100%", "as %25"),
    ],
)
def test_a_bad_rest_address_is_explained(text, reason):
    with pytest.raises(ValueError, match=reason):
        RestAddress.parse(text)
