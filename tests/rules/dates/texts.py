"""Texts that are made of what dates are made of."""

from hypothesis import strategies as st

from zdbforms.pica.pica3_syntax import write_content

PIECES = (
    *("1870", "1912", "1913", "2016", "2341", "0000", "5717", "1339", "187", "89", "12", "3", "20", "٢٠١٥", "19XX"),
    *("-", "-", "-", " – ", "[", "]", "[", "]", "]-[", "?", "(", ")", "/", ".", ", ", " ", " = ", " ; "),
    *(" oder ", "zwischen ", " und ", "nicht vor ", "Mai ", ". Jahrhundert", "MDCCCLXX", "An V", "Heisei", "年"),
    *("Nr. ", "Band ", " nachgewiesen", "seit "),
)
date_like = st.lists(st.sampled_from(PIECES), max_size=10).map("".join)


def content(date):
    return write_content(date.to_field("011@"))
