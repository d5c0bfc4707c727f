blueprint:
  name: "tm16d: a sensor on a display"
  description: >-
    Shows an entity's state on a screen of its own, in turn with the display's other screens.
    It shows dashes while the entity is unavailable.
  domain: automation
  homeassistant:
    min_version: 2024.11.0
  input:
    sensor:
      name: Sensor
      selector:
        entity: {}
    display:
      name: Display
      selector:
        device:
          filter:
            - integration: mqtt
              manufacturer: tm16d
    label:
      name: Label
      description: Stands in front of the value if there is room, or else is shown before it.
      default: ""
      selector:
        text: {}
    unit:
      name: Unit
      description: Follows a number. If it is empty, the sensor's own is used.
      default: ""
      selector:
        text: {}
    decimals:
      name: Decimals
      description: With auto, a number has as many as fit.
      default: auto
      selector:
        select:
          mode: dropdown
          options: [auto, "0", "1", "2", "3"]
    screen:
      name: Screen
      description: >-
        The screen's name, of A to Z, digits, - and _. Otherwise it is made from the entity's id.
      default: ""
      selector:
        text: {}
    stale:
      name: Dashes after
      description: >-
        The value is sent every minute. If Home Assistant is silent for this long, the display
        shows dashes.
      default: 300
      selector:
        number:
          min: 120
          max: 86400
          unit_of_measurement: s
          mode: box

mode: queued
max_exceeded: silent

# The state is never put in a variable, where Home Assistant would turn "1.50" into 1.5.
variables:
  sensor: !input sensor
  display: !input display
  label: !input label
  unit: !input unit
  decimals: !input decimals
  screen: !input screen
  stale: !input stale

triggers:
  - trigger: state
    entity_id: !input sensor
  - trigger: time_pattern
    minutes: /1
  - trigger: mqtt
    topic: tm16d/+/status
    payload: online

actions:
  # Digits are a number only if they measure something, so that a code such as 007 stays as it is.
  - variables:
      operation: >-
        {% set state = states(sensor) %}
        {% set measures = unit or decimals | int(-1) >= 0
             or state_attr(sensor, 'unit_of_measurement') or state_attr(sensor, 'state_class') %}
        {{ 'number' if state | trim in ['', 'unavailable', 'unknown']
             or (measures and is_number(state)) else 'text' }}
  - action: mqtt.publish
    data:
      topic: >-
        {% for id in device_attr(display, 'identifiers') or [] if id[1].startswith('tm16d:') %}
        {{ id[1] | replace(':', '/') }}/{{ operation }}
        {% endfor %}
      # "false" is not Python, so Home Assistant keeps this as text. As a dict, a state with an
      # emoji would put a warning in its log.
      payload: >-
        {% set state = states(sensor) %}
        {% set given = screen | string | trim %}
        {% set id = sensor[7:] if sensor.startswith('sensor.') else sensor | replace('.', '-') %}
        {# A name has 31 characters. Long ids often differ only in the part that is cut. #}
        {% set sum = namespace(value=0) %}
        {% for byte in id.encode() %}
          {% set sum.value = (sum.value * 131 + byte) % 999983 %}
        {% endfor %}
        {% set short = id if id | length <= 28 else id[:21] ~ '-' ~ sum.value %}
        {% set name = given[-31:] if given and given == given | regex_replace('[^A-Za-z0-9_-]', '')
             else 'ha-' ~ short %}
        {% set suffix = unit or state_attr(sensor, 'unit_of_measurement') or '' %}
        {"screen": {{ name | tojson }},
        "stale": {{ stale | int }}, "blink": false,
        {% if label | string %} "label": {{ (label | string)[:32] | tojson }}, {% endif %}
        {% if operation == 'text' %}
          "text": {{ state[:1024] | tojson }}
        {% elif is_number(state) %}
          {% if decimals | int(-1) >= 0 %} "decimals": {{ decimals | int }}, {% endif %}
          "unit": {{ (suffix | string)[:8] | tojson }},
          "value": {{ state | float | tojson }}
        {% else %}
          "value": "unavailable"
        {% endif %}
        }
