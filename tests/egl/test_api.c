/* EGL without a window system. The expected errors are those of the EGL 1.5 specification. */
#include <drm_fourcc.h>
#include <pthread.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "egl/client.h"

static EGLDisplay display;
static EGLConfig config;
static EGLContext context;
static EGLSurface surface;

static int set_up(void **state)
{
    (void)state;
    display = open_display(EGL_PLATFORM_SURFACELESS_MESA, NULL);
    config = choose_config(display, LIST(EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RED_SIZE, 1,
                                         EGL_CONFORMANT, EGL_OPENGL_ES3_BIT));
    context = create_context(display, config, NULL);
    surface = eglCreatePbufferSurface(display, config, LIST(EGL_WIDTH, 8, EGL_HEIGHT, 8));
    return !eglMakeCurrent(display, surface, surface, context);
}

static int tear_down(void **state)
{
    (void)state;
    close_display(display);
    return 0;
}

static void the_default_display_needs_no_server(void **state)
{
    (void)state;
    EGLDisplay other = eglGetDisplay(EGL_DEFAULT_DISPLAY);
    assert_refused(eglQueryString(other, EGL_VENDOR), EGL_NOT_INITIALIZED);
    EGLint major = 0, minor = 0;
    assert_true(eglInitialize(other, &major, &minor));
    assert_int_equal(major * 10 + minor, 15);
    assert_refused(eglDestroyContext(other, context), EGL_BAD_CONTEXT);
    assert_true(eglMakeCurrent(other, NULL, NULL, create_context(other, EGL_NO_CONFIG_KHR, NULL)));
    assert_non_null(strstr((const char *)glGetString(GL_RENDERER), "jitpipe"));
    assert_int_equal(glCheckFramebufferStatus(GL_FRAMEBUFFER), GL_FRAMEBUFFER_UNDEFINED);
    close_display(other);
    assert_refused(eglInitialize(eglGetPlatformDisplay(EGL_PLATFORM_X11_KHR, NULL, NULL), 0, 0),
                   EGL_NOT_INITIALIZED);
}

static void there_is_one_software_device(void **state)
{
    (void)state;
    PFNEGLQUERYDEVICESEXTPROC list = (void *)eglGetProcAddress("eglQueryDevicesEXT");
    PFNEGLQUERYDEVICESTRINGEXTPROC describe = (void *)eglGetProcAddress("eglQueryDeviceStringEXT");
    PFNEGLQUERYDISPLAYATTRIBEXTPROC ask = (void *)eglGetProcAddress("eglQueryDisplayAttribEXT");
    EGLDeviceEXT devices[2];
    EGLint count = 0;
    assert_true(list(2, devices, &count));
    assert_int_equal(count, 1);
    assert_non_null(strstr(describe(devices[0], EGL_EXTENSIONS), "EGL_MESA_device_software"));
    EGLDisplay other = open_display(EGL_PLATFORM_DEVICE_EXT, devices[0]);
    EGLAttrib device = 0;
    assert_true(ask(other, EGL_DEVICE_EXT, &device));
    assert_ptr_equal(device, devices[0]);
    close_display(other);
}

static EGLint first_config_has(EGLint name, const EGLint *wishes)
{
    EGLint value = -1;
    assert_true(eglGetConfigAttrib(display, choose_config(display, wishes), name, &value));
    return value;
}

static void configs_are_sorted_as_specified(void **state)
{
    (void)state;
    assert_int_equal(first_config_has(EGL_BUFFER_SIZE, LIST(EGL_SURFACE_TYPE, 0)), 16);
    assert_int_equal(first_config_has(EGL_BUFFER_SIZE, LIST(EGL_SURFACE_TYPE, 0, EGL_RED_SIZE, 1)),
                     24);
    assert_int_equal(first_config_has(EGL_DEPTH_SIZE, LIST(EGL_SURFACE_TYPE, 0, EGL_DEPTH_SIZE, 1)),
                     16);
    assert_int_equal(first_config_has(EGL_SAMPLES, LIST(EGL_SURFACE_TYPE, 0, EGL_SAMPLES, 2)), 4);
    assert_int_equal(first_config_has(EGL_CONFIG_ID, LIST(EGL_CONFIG_ID, 7, EGL_RED_SIZE, 99)), 7);
    EGLint count = -1;
    assert_true(eglChooseConfig(display, NULL, NULL, 0, &count));
    assert_int_equal(count, 0); /* the default asks for windows */
    assert_refused(eglChooseConfig(display, LIST(EGL_WIDTH, 1), NULL, 0, &count),
                   EGL_BAD_ATTRIBUTE);
}

static void every_config_draws(void **state)
{
    (void)state;
    EGLConfig configs[64];
    EGLint count = 0;
    assert_true(eglGetConfigs(display, configs, 64, &count) && count);
    EGLContext any = create_context(display, EGL_NO_CONFIG_KHR, NULL);
    for (EGLint index = 0; index < count; index++) {
        EGLSurface pbuffer =
            eglCreatePbufferSurface(display, configs[index], LIST(EGL_WIDTH, 8, EGL_HEIGHT, 8));
        assert_true(eglMakeCurrent(display, pbuffer, pbuffer, any));
        clear_to(0x0000ff);
        draw_triangle();
        assert_int_equal(read_pixel(1, 1), 0xff0000);
        assert_int_equal(read_pixel(6, 6), 0x0000ff);
    }
}

static EGLContext create_version(EGLint major, EGLint minor, EGLint profile)
{
    return eglCreateContext(display, config, NULL,
                            LIST(EGL_CONTEXT_MAJOR_VERSION, major, EGL_CONTEXT_MINOR_VERSION, minor,
                                 profile ? EGL_CONTEXT_OPENGL_PROFILE_MASK : EGL_NONE, profile));
}

static void only_supported_versions_are_granted(void **state)
{
    (void)state;
    assert_non_null(create_version(2, 0, 0));
    assert_refused(create_version(1, 1, 0), EGL_BAD_MATCH);
    assert_refused(create_version(3, 1, 0), EGL_BAD_MATCH);
    assert_refused(create_version(3, 0, EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT), EGL_BAD_ATTRIBUTE);
    assert_true(eglBindAPI(EGL_OPENGL_API));
    assert_non_null(create_version(3, 1, 0));
    assert_non_null(create_version(2, 1, 0));
    assert_refused(create_version(2, 2, 0), EGL_BAD_MATCH);
    assert_refused(create_version(4, 0, 0), EGL_BAD_MATCH);
    assert_non_null(create_version(3, 3, EGL_CONTEXT_OPENGL_COMPATIBILITY_PROFILE_BIT));
    assert_true(eglMakeCurrent(display, surface, surface, create_version(3, 2, 0)));
    assert_memory_equal(glGetString(GL_VERSION), "3.3", 3);
}

static void bad_arguments_are_refused(void **state)
{
    (void)state;
    assert_refused(eglMakeCurrent(display, context, context, context), EGL_BAD_SURFACE);
    assert_refused(eglMakeCurrent(display, surface, NULL, context), EGL_BAD_MATCH);
    assert_refused(eglCreatePbufferSurface(display, &config, NULL), EGL_BAD_CONFIG);
    assert_refused(eglCreatePbufferSurface(display, config, LIST(EGL_WIDTH, -1)),
                   EGL_BAD_PARAMETER);
    assert_refused(eglCreatePbufferSurface(display, config, LIST(EGL_WIDTH, 1 << 30)),
                   EGL_BAD_ALLOC);
    assert_refused(eglCreateWindowSurface(display, config, 1, NULL), EGL_BAD_NATIVE_WINDOW);
    EGLConfig deeper = choose_config(display, LIST(EGL_SURFACE_TYPE, 0, EGL_DEPTH_SIZE, 24));
    EGLSurface other = eglCreatePbufferSurface(display, deeper, NULL);
    assert_refused(eglMakeCurrent(display, other, other, context), EGL_BAD_MATCH);
    assert_refused(eglSwapBuffers(display, other), EGL_BAD_SURFACE);
}

static void current_objects_outlive_their_handles(void **state)
{
    (void)state;
    assert_true(eglTerminate(display));
    clear_to(0x123456);
    assert_int_equal(read_pixel(0, 0), 0x123456);
    assert_true(eglInitialize(display, NULL, NULL));
    assert_refused(eglDestroySurface(display, surface), EGL_BAD_SURFACE);
}

static void attach_texture(GLuint texture)
{
    GLuint framebuffer;
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
}

static GLuint create_texture(void)
{
    GLuint texture;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    return texture;
}

struct painter {
    EGLContext context;
    GLuint texture;
    EGLint error_on_taking_over;
    EGLSync done;
};

static void *paint(void *data)
{
    struct painter *painter = data;
    eglMakeCurrent(display, NULL, NULL, context);
    painter->error_on_taking_over = eglGetError();
    eglMakeCurrent(display, NULL, NULL, painter->context);
    painter->texture = create_texture();
    glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA8, 4, 4);
    attach_texture(painter->texture);
    clear_to(0x804020);
    painter->done = eglCreateSync(display, EGL_SYNC_FENCE, NULL);
    eglReleaseThread();
    return NULL;
}

static void threads_share_textures_through_a_fence(void **state)
{
    (void)state;
    struct painter painter = {.context = create_context(display, config, context)};
    pthread_t thread;
    assert_int_equal(pthread_create(&thread, NULL, paint, &painter), 0);
    pthread_join(thread, NULL);
    assert_int_equal(painter.error_on_taking_over, EGL_BAD_ACCESS);
    assert_int_equal(eglClientWaitSync(display, painter.done, 0, EGL_FOREVER),
                     EGL_CONDITION_SATISFIED);
    PFNEGLGETSYNCATTRIBKHRPROC ask = (void *)eglGetProcAddress("eglGetSyncAttribKHR");
    EGLint status = 0;
    assert_true(ask(display, painter.done, EGL_SYNC_STATUS, &status));
    assert_int_equal(status, EGL_SIGNALED);
    assert_true(eglDestroySync(display, painter.done));
    assert_refused(ask(display, painter.done, EGL_SYNC_STATUS, &status), EGL_BAD_PARAMETER);
    attach_texture(painter.texture);
    assert_int_equal(read_pixel(3, 3), 0x804020);
}

static void attach_image(EGLImage image)
{
    assert_non_null(image);
    void (*take)(GLenum, void *) = (void *)eglGetProcAddress("glEGLImageTargetTexture2DOES");
    GLuint texture = create_texture();
    take(GL_TEXTURE_2D, image);
    assert_true(eglDestroyImage(display, image));
    attach_texture(texture);
    assert_int_equal(glGetError(), GL_NO_ERROR);
}

static void an_image_carries_a_texture_to_an_unshared_context(void **state)
{
    (void)state;
    uintptr_t texture = create_texture();
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, "\1\2\3\4");
    assert_refused(eglCreateImage(display, context, EGL_GL_TEXTURE_2D, (void *)99, NULL),
                   EGL_BAD_PARAMETER);
    EGLImage image = eglCreateImage(display, context, EGL_GL_TEXTURE_2D, (void *)texture, NULL);
    assert_true(eglMakeCurrent(display, NULL, NULL, create_context(display, config, NULL)));
    attach_image(image);
    assert_int_equal(read_pixel(0, 0), 0x010203);
}

static EGLImage import(int descriptor, EGLint fourcc, EGLint height)
{
    PFNEGLCREATEIMAGEKHRPROC create = (void *)eglGetProcAddress("eglCreateImageKHR");
    return create(display, NULL, EGL_LINUX_DMA_BUF_EXT, NULL,
                  LIST(EGL_WIDTH, 2, EGL_HEIGHT, height, EGL_LINUX_DRM_FOURCC_EXT, fourcc,
                       EGL_DMA_BUF_PLANE0_FD_EXT, descriptor, EGL_DMA_BUF_PLANE0_OFFSET_EXT, 4,
                       EGL_DMA_BUF_PLANE0_PITCH_EXT, 12));
}

static void an_imported_buffer_is_read_and_drawn_to(void **state)
{
    (void)state;
    uint32_t pixels[] = {0, 0x11, 0x22, 7, 0x33, 0x445566, 7};
    int descriptor = memfd_create("pixels", 0);
    assert_int_equal(write(descriptor, pixels, sizeof pixels), sizeof pixels);
    assert_refused(import(descriptor, DRM_FORMAT_NV12, 2), EGL_BAD_MATCH);
    assert_refused(import(descriptor, DRM_FORMAT_ARGB8888, 3), EGL_BAD_ACCESS);
    attach_image(import(descriptor, DRM_FORMAT_ARGB8888, 2));
    assert_int_equal(read_pixel(1, 1), 0x445566);
    clear_to(0xabcdef);
    glFinish();
    assert_int_equal(pread(descriptor, pixels, sizeof pixels, 0), sizeof pixels);
    assert_int_equal(pixels[4], 0xffabcdef);
    assert_int_equal(pixels[3], 7);
    close(descriptor);
}

#define TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)
const struct CMUnitTest api_tests[] = {
    TEST(the_default_display_needs_no_server),
    TEST(there_is_one_software_device),
    TEST(configs_are_sorted_as_specified),
    TEST(every_config_draws),
    TEST(only_supported_versions_are_granted),
    TEST(bad_arguments_are_refused),
    TEST(current_objects_outlive_their_handles),
    TEST(threads_share_textures_through_a_fence),
    TEST(an_image_carries_a_texture_to_an_unshared_context),
    TEST(an_imported_buffer_is_read_and_drawn_to),
};
const size_t api_test_count = sizeof api_tests / sizeof *api_tests;
