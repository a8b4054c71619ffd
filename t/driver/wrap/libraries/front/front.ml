module Shown = Shown
