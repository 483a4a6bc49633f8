@echo off
rem pentad under QEMU's name, for Makefiles. The archive has its launcher in bin, and a checkout at the top.
if exist "%~dp0..\bin\pentad.cmd" "%~dp0..\bin\pentad.cmd" qemu %*
"%~dp0..\pentad.cmd" qemu %*
