/* Windows ignores the case of a file's name. SPDX-License-Identifier: MIT OR Apache-2.0 */
#include "winnls.h"
