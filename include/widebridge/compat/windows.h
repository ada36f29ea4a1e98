/* windows.h and Windows.h are equal, so that they can be one file where case is ignored.
 * SPDX-License-Identifier: MIT OR Apache-2.0 */
#include "wb_windows.h"
