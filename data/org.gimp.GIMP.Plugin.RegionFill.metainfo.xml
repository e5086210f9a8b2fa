<?xml version="1.0" encoding="UTF-8"?>
<component type="addon">
  <id>org.gimp.GIMP.Plugin.RegionFill</id>
  <extends>org.gimp.GIMP</extends>
  <name>Region Fill</name>
  <summary>Fill line art, holes and backgrounds without halos or leaks</summary>
  <metadata_license>CC0-1.0</metadata_license>
  <project_license>GPL-3.0-or-later</project_license>
  <!-- AppStream requires a home page. This is a reserved name, until the project has one. -->
  <url type="homepage">https://region-fill.example/</url>
  <developer id="example.region-fill">
    <name>The Region Fill project</name>
  </developer>
  <description>
    <p>
      Commands for coloring line art, cutting drawings out of scans, repairing masks and measuring
      objects. Each has a live preview, and can be called from scripts.
    </p>
  </description>
  <releases>
    <release version="1.2.0" date="2026-12-21"/>
    <release version="1.1.0" date="2026-12-20"/>
    <release version="1.0.0" date="2026-12-19"/>
  </releases>
</component>
