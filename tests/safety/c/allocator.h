/* Replaces the C library's allocator, for the library and the dynamic linker too. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

extern _Thread_local size_t allocations;
extern _Thread_local bool is_out_of_memory;
