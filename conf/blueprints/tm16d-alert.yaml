blueprint:
  name: "tm16d: an alert"
  description: Covers a display with a message for a while, when an entity changes to a state.
  domain: automation
  homeassistant:
    min_version: 2024.11.0
  input:
    entity:
      name: Entity
      selector:
        entity: {}
    to_state:
      name: State
      description: The state as Developer tools show it. An open door is on.
      default: "on"
      selector:
        text: {}
    display:
      name: Display
      selector:
        device:
          filter:
            - integration: mqtt
              manufacturer: tm16d
    message:
      name: Message
      description: If it is empty, the entity's name is shown.
      default: ""
      selector:
        text: {}
    seconds:
      name: Length
      description: A message that scrolls stays until it has been seen whole.
      default: 10
      selector:
        number:
          min: 1
          max: 86400
          unit_of_measurement: s
          mode: box
    blink:
      name: Blink
      default: false
      selector:
        boolean: {}

mode: queued

variables:
  entity: !input entity
  display: !input display
  message: !input message
  seconds: !input seconds
  blink: !input blink

# An entity that comes back after a restart has not changed.
triggers:
  - trigger: state
    entity_id: !input entity
    not_from: [unavailable, unknown]
    to: !input to_state

conditions:
  - condition: template
    value_template: "{{ trigger is not defined or trigger.get('from_state', true) is not none }}"

actions:
  - action: mqtt.publish
    data:
      topic: >-
        {% for id in device_attr(display, 'identifiers') or [] if id[1].startswith('tm16d:') %}
        {{ id[1] | replace(':', '/') }}/notify
        {% endfor %}
      payload: >-
        {% set text = message | string | trim or state_attr(entity, 'friendly_name') or entity %}
        {"text": {{ (text | string)[:1024] | tojson }}, "ttl": {{ seconds | float }},
        "blink": {{ 'true' if blink else 'false' }}}
