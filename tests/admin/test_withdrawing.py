from concepts.curation.changes import apply
from concepts.models import Withdrawal
from concepts.publication.publishing import publish

from ..pages import visit
from ..vocabularies import imported
from .steps import difference, scheme_page


def second_release(scheme):
    apply(scheme, difference(added=':song skos:note "Private" .'), "ana", "An edit")
    publish(scheme, "bea")


def address(scheme):
    return f"/admin/concepts/scheme/{scheme.pk}/withdraw/"


def test_a_publisher_withdraws_from_the_list_of_releases(client, forms, sign_in):
    second_release(forms)
    bea = sign_in("bea", forms, "publisher")
    assert f"{address(forms)}?number=2" in bea.get("/admin/concepts/release/").text
    listed = bea.post(address(forms), {"number": 2, "reason": "<i>Oops</i>"}, follow=True).text
    assert "Withdrawn. Release 1 is public." in listed
    assert "&lt;i&gt;Oops" in listed
    assert f"{address(forms)}?number=2" not in listed
    assert client.get("/release/forms/2.ttl").status_code == 410
    assert "Release 2 was withdrawn" in scheme_page(bea, forms, "publish").text


def test_a_reason_and_a_public_release_are_needed(forms, sign_in):
    bea = sign_in("bea", forms, "publisher")
    assert "is required" in bea.post(address(forms), {"number": 1, "reason": " "}).text
    assert "Release 7 is not public" in bea.post(address(forms), {"number": 7, "reason": "x"}).text
    assert not Withdrawal.objects.exists()


def test_only_a_publisher_of_the_scheme_may_withdraw(forms, sign_in):
    ana, sent = sign_in("ana", forms), {"number": 1, "reason": "x"}
    assert address(forms) not in ana.get("/admin/concepts/release/").text
    assert ana.post(address(forms), sent).status_code == 403
    assert (
        sign_in("carl", imported(slug="other"), "publisher").post(address(forms), sent).status_code
        == 404
    )
    assert not Withdrawal.objects.exists()


def test_the_start_page_offers_to_publish_only_after_a_correction(admin_client, forms):
    second_release(forms)
    admin_client.post(address(forms), {"number": 2, "reason": "Private"})
    assert visit(admin_client, "/admin/").texts(".next") == ["Correct what was withdrawn"]

    apply(
        forms, difference(':song skos:note "Private" .', ':song skos:note "Fine" .'), "ana", "Mend"
    )

    assert visit(admin_client, "/admin/").texts(".next") == ["Publish"]
