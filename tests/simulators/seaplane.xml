<?xml version="1.0"?>
<!-- A small seaplane for the tests, which fill in each $name. It is no real type. -->
<fdm_config name="seaplane" version="2.0" release="ALPHA">
  <metrics>
    <wingarea unit="M2">$wing_area</wingarea>
    <wingspan unit="M">10</wingspan>
    <chord unit="M">1.4</chord>
    <location name="AERORP" unit="M"><x>2.1</x><y>0</y><z>0.7</z></location>
  </metrics>
  <mass_balance>
    <ixx unit="KG*M2">$roll_inertia</ixx>
    <iyy unit="KG*M2">$pitch_inertia</iyy>
    <izz unit="KG*M2">$yaw_inertia</izz>
    <emptywt unit="KG">$mass</emptywt>
    <!-- Well away from the datum, which the hull's file must not depend on. -->
    <location name="CG" unit="M"><x>2.1</x><y>0</y><z>0.7</z></location>
  </mass_balance>
  <ground_reactions/>
  <external_reactions file="hull">
    <property>pilot/thrust-lbs</property>
    <force name="thrust" frame="BODY">
      <function><property>pilot/thrust-lbs</property></function>
      <location unit="M"><x>2.1</x><y>0</y><z>0.7</z></location>
      <direction><x>1</x><y>0</y><z>0</z></direction>
    </force>
  </external_reactions>
  <aerodynamics>
    <property>pilot/tail-lift-coefficient</property>
    <axis name="LIFT">
      <function name="aero/wing">
        <product>
          <property>aero/qbar-area</property>
          <value>$lift_slope</value>
          <sum><property>aero/alpha-rad</property><value>$incidence</value></sum>
        </product>
      </function>
    </axis>
    <axis name="DRAG">
      <function name="aero/drag">
        <product><property>aero/qbar-area</property><value>$drag_coefficient</value></product>
      </function>
    </axis>
    <axis name="PITCH">
      <function name="aero/elevator">
        <product>
          <property>aero/qbar-psf</property>
          <value>$tail_volume_ft3</value>
          <property>pilot/tail-lift-coefficient</property>
        </product>
      </function>
      <function name="aero/pitch-damping">
        <product>
          <property>aero/qbar-area</property>
          <property>metrics/cbarw-ft</property>
          <property>aero/ci2vel</property>
          <property>velocities/q-aero-rad_sec</property>
          <value>-14</value>
        </product>
      </function>
    </axis>
  </aerodynamics>
</fdm_config>
