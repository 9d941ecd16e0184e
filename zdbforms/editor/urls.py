from zdbforms.editor.pages import begin, defaults, downloads, edit, guide, history, imports, listing, record, start

urlpatterns = [
    *start.urlpatterns,
    *listing.urlpatterns,
    *record.urlpatterns,
    *history.urlpatterns,
    *edit.urlpatterns,
    *begin.urlpatterns,
    *defaults.urlpatterns,
    *imports.urlpatterns,
    *downloads.urlpatterns,
    *guide.urlpatterns,
]
