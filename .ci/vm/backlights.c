// A PWM chip and two LEDs that drive nothing, on the platform bus like a Pi's. The emulated machine has neither.
// Their files in /sys, with the rules for writing them and the events for udev, are the kernel's own.
#include <linux/leds.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/pwm.h>

static int apply(struct pwm_chip *chip, struct pwm_device *pwm, const struct pwm_state *state) { return 0; }
static void set_brightness(struct led_classdev *led, enum led_brightness brightness) {}

static const struct pwm_ops ops = {.apply = apply, .owner = THIS_MODULE};
static struct pwm_chip chip = {.ops = &ops, .npwm = 2};
static struct led_classdev ours = {.name = "lcd-backlight", .max_brightness = 255, .brightness_set = set_brightness};
static struct led_classdev other = {.name = "other", .max_brightness = 255, .brightness_set = set_brightness};

static int __init start(void)
{
	struct platform_device *board = platform_device_register_simple("backlights", -1, NULL, 0);

	if (IS_ERR(board))
		return PTR_ERR(board);
	chip.dev = &board->dev;
	return pwmchip_add(&chip) ?: led_classdev_register(&board->dev, &ours) ?: led_classdev_register(&board->dev, &other);
}
module_init(start);

// The kernel keeps the PWM and LED calls for modules that say this. It is built only for the test, and never shipped.
MODULE_LICENSE("GPL");
