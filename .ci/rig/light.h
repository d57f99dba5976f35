/* The chip that drives the backlight of a module that speaks I2C itself. */
#pragma once
#include <stdint.h>

enum light_kind { NO_LIGHT, PCA9633, SGM31323, SN3193, SN3193_PLAIN, DFROBOT_2D };

struct light {
    int kind, address;
    uint8_t pointer, value[256], latched[3];
    int changes; /* of what comes out */
};

void light_power_on(struct light *light);
void light_write(struct light *light, int index, uint8_t byte);
int light_rgb(const struct light *light);
