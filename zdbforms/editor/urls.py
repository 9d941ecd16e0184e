from zdbforms.editor.pages import downloads, edit, guide, history, imports, listing, record, start

urlpatterns = [
    *start.urlpatterns,
    *listing.urlpatterns,
    *record.urlpatterns,
    *history.urlpatterns,
    *edit.urlpatterns,
    *imports.urlpatterns,
    *downloads.urlpatterns,
    *guide.urlpatterns,
]
