/* Which API serves a request for a version and a profile. */
#include "frontends/platform/platform.h"

bool version_exists(const struct version_request *version)
{
    static const int last_minors[2][5] = {{-1, 5, 1, 3, 6}, {-1, 1, 0, 2, -1}};
    return version->major >= (version->forward_compatible ? 3 : 1) && version->major <= 4 &&
           version->minor >= 0 &&
           version->minor <= last_minors[version->profile == PROFILE_ES][version->major];
}

bool version_has_profile(const struct version_request *version)
{
    return version->major > 3 || (version->major == 3 && version->minor >= 2);
}

enum gl_api version_choose_api(const struct version_request *version)
{
    if (!version_exists(version) || version->major > 3)
        return 0;
    if (version->profile == PROFILE_ES)
        return version->major >= 2 && !version->minor ? GL_API_ES : 0;
    if (version_has_profile(version) && version->profile != PROFILE_COMPATIBILITY)
        return version->profile == PROFILE_CORE ? GL_API_CORE : 0;
    return version->forward_compatible ? GL_API_CORE : GL_API_COMPATIBILITY;
}
