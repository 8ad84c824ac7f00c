# SPDX-License-Identifier: GPL-2.0-only
from PyQt5.QtGui import QPixmap
from PyQt5.QtWidgets import QApplication, QLabel

application = QApplication([])
label = QLabel()
label.setPixmap(QPixmap("card.png"))
label.showFullScreen()
application.exec()
