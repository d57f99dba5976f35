#include "light.h"
#include <string.h>

void light_power_on(struct light *light) {
    memset(light->value, 0, sizeof light->value);
    memset(light->latched, 0, sizeof light->latched);
    if (light->kind == PCA9633) light->value[0] = 0x11;                                                /* asleep */
    if (light->kind == SN3193 || light->kind == SN3193_PLAIN) light->value[0] = 1, light->value[0x1D] = 7; /* shut down */
}

/* The level of one of the chip's three outputs. */
static int output(const struct light *light, int n) {
    const uint8_t *r = light->value;
    switch (light->kind) {
    case PCA9633: { /* two bits of register 8 say off, on, or dimmed by a PWM that stops during sleep */
        int mode = r[8] >> 2 * n & 3;
        return mode == 0 ? 0 : mode == 1 ? 255 : r[0] & 0x10 ? 0 : r[2 + n];
    }
    case SGM31323: return (r[4] >> 2 * n & 3) == 1 ? r[6 + n] : 0;
    case SN3193: case SN3193_PLAIN: return (r[0] & 0x21) == 0x20 ? light->latched[n] : 0;
    case DFROBOT_2D: return r[1 + n];
    default: return 0;
    }
}

/* As 0xRRGGBB. A plain light is a grey. */
int light_rgb(const struct light *light) {
    int first = output(light, 0), second = output(light, 1), third = output(light, 2);
    if (light->kind == SN3193_PLAIN) return first * 0x010101;
    return light->kind == PCA9633 || light->kind == SN3193 ? third << 16 | second << 8 | first : first << 16 | second << 8 | third;
}

void light_write(struct light *light, int index, uint8_t byte) {
    if (index == 0) { light->pointer = byte; return; }
    int before = light_rgb(light), at = light->pointer++;
    int sn3193 = light->kind == SN3193 || light->kind == SN3193_PLAIN;
    light->value[at] = byte;
    if ((sn3193 && at == 0x2F) || (light->kind == SGM31323 && at == 0 && (byte & 7) == 7)) light_power_on(light);
    for (int n = 0; n < 3 && sn3193 && at == 7; n++) light->latched[n] = light->value[0x1D] >> n & 1 ? light->value[4 + n] : 0;
    light->changes += light_rgb(light) != before;
}
