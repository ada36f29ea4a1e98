/* Converts with every face and kind of codec, and checks the results. The system's pages are 1252 and 437. */
#pragma once

void convert_with_every_face(void);

/* Converts a text that most pages lack parts of, in each page and with the flags that take other paths. */
void convert_in_every_page(void);
