/* Short names of the gl_api bits, for the tables that tell in which contexts a name exists. */
#pragma once

#include "frontends/gl/gl.h"

enum {
    CORE = GL_API_CORE, /* a compatibility context has these too */
    ES = GL_API_ES,
    LEGACY = GL_API_LEGACY,
    ALL = CORE | ES,
};
