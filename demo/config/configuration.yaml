# No default_config, because it scans the network.
homeassistant:
  name: Demo home
  latitude: 40.4168
  longitude: -3.7038
  elevation: 650
  time_zone: Europe/Madrid
  country: ES
  currency: EUR
  language: en
  unit_system: metric

recorder:
  purge_keep_days: 60

automation: !include automations.yaml
history:
logbook:

lovelace:
  dashboards:
    lovelace:
      mode: yaml
      filename: dashboard.yaml
      title: Appliance Planner
      icon: mdi:calendar-clock

logger:
  default: warning
  logs:
    # The demo has no camera, so it misses neither FFmpeg nor libturbojpeg.
    haffmpeg: critical
    homeassistant.components.camera.img_util: critical
