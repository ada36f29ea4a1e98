/* For a header that is given with -include. */
int main(void) { return 0; }
