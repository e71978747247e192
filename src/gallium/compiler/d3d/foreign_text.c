/* Recognizes text that people may take for Direct3D assembly. */
#include "compiler/d3d/parser.h"

static bool has_word(const char *text, const char *word)
{
    size_t length = strlen(word);
    for (const char *at = text; (at = strcasestr(at, word)); at += length) {
        if ((at == text || !text_is_name_character(at[-1])) && !text_is_letter(at[length]))
            return true;
    }
    return false;
}

const char *d3d_name_foreign_text(const char *text)
{
    static const struct {
        const char *words[8], *name;
    } kinds[] = {
        {{"technique"}, "an effect file; take one shader out of it, or compile one with fxc"},
        {{"target triple", "dx.op"}, "a listing of DXIL, the bytecode of shader model 6"},
        {{"gl_Position", "gl_FragColor", "#version"}, "GLSL source"},
        {{"float", "half", "cbuffer", "struct", "void", "uint", "SV_Target"},
         "HLSL source; compile it with fxc first"},
    };
    for (size_t kind = 0; kind < COUNT_OF(kinds); kind++) {
        for (const char *const *word = kinds[kind].words; *word; word++) {
            if (has_word(text, *word) && strchr(text, '{'))
                return kinds[kind].name;
        }
    }
    return NULL;
}
